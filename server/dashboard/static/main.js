// Starts the dashboard, and shows the page that the address names after its "#".

import { access, pollSession } from "./api/session.js";
import { batchPage } from "./batch/page.js";
import { jobPage } from "./job/page.js";
import { jobsPage } from "./jobs/page.js";
import { referencePage } from "./reference/page.js";
import { header, markCurrentLink, outageBanner } from "./shell/header.js";
import { signInPage } from "./shell/sign-in.js";
import { submitPage } from "./submit/page.js";
import { fill, html, setTitle } from "./ui/dom.js";
import { emptyState, loading } from "./ui/widgets.js";

const main = html("main", { tabindex: -1 });
let visit = new AbortController();

/**
 * The name in a batch's address. Null for any other address, or one whose escapes are broken.
 * @param {string} path
 */
function batchNameIn(path) {
  try {
    return decodeURIComponent(/^\/batches\/(.+)$/.exec(path)?.[1] ?? "") || null;
  } catch {
    return null;
  }
}

/**
 * @param {string} path
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal Aborts when the user leaves the page.
 */
function pageAt(path, query, signal) {
  if (access.value === "unknown") return loading();
  if (path === "/api") return referencePage(signal);
  if (access.value === "refused") return signInPage();
  if (path === "/" || path === "") return jobsPage(query, signal);
  if (path === "/submit") return submitPage(signal);
  const id = /^\/jobs\/([\w-]+)$/.exec(path)?.[1];
  if (id) return jobPage(id, signal);
  const batch = batchNameIn(path);
  if (batch) return batchPage(batch, signal);
  setTitle("No such page");
  return emptyState("There is no such page", html("a", { href: "#/" }, "See all jobs"));
}

function showPage() {
  visit.abort();
  visit = new AbortController();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  const [path, query] = location.hash.slice(1).split("?");
  fill(main, pageAt(path, new URLSearchParams(query), visit.signal));
  markCurrentLink(path);
}

document.body.append(header(), outageBanner(), main);
access.subscribe(showPage);
addEventListener("hashchange", () => {
  showPage();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
pollSession();
