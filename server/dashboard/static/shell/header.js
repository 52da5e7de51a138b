// What stands above every page: the navigation, who is signed in, and news of an outage.

import { outage, server, signOut } from "../api/session.js";
import { fill, html, refill, svg } from "../ui/dom.js";
import { button } from "../ui/widgets.js";
import { theme, toggleTheme } from "./theme.js";

const LINKS = { "/": "Jobs", "/submit": "Submit", "/api": "API" };

function account() {
  const element = html("div", { class: "account" });
  server.subscribe((info) => {
    const user = info?.tokens_required ? info.user : null;
    const name = user && html("span", { class: "user" }, user.name, user.admin && " (admin)");
    refill(element, name, user && button("Sign out", signOut, "quiet"));
  });
  return element;
}

function themeSwitch() {
  const halfMoon = svg(
    "svg",
    { viewBox: "0 0 20 20", width: 18, height: 18, "aria-hidden": "true" },
    svg("circle", { cx: 10, cy: 10, r: 8, fill: "none", stroke: "currentColor" }),
    svg("path", { d: "M10 2a8 8 0 0 1 0 16z", fill: "currentColor" }),
  );
  const element = button("", toggleTheme, "quiet");
  element.append(halfMoon);
  theme.subscribe((name) => {
    element.ariaLabel = element.title = `Switch to the ${name === "dark" ? "light" : "dark"} theme`;
  });
  return element;
}

export function header() {
  const logo = html("img", { src: "static/icon.svg", alt: "", width: 26, height: 26 });
  const links = Object.entries(LINKS).map(([path, text]) => html("a", { href: `#${path}` }, text));
  return html(
    "header",
    { class: "masthead" },
    html("a", { class: "brand", href: "#/", "aria-label": "mbsp" }, logo, html("span", {}, "mbsp")),
    html("nav", { "aria-label": "Main" }, links),
    account(),
    themeSwitch(),
  );
}

/** @param {string} path */
export function markCurrentLink(path) {
  const section = `#${path in LINKS ? path : "/"}`;
  for (const link of document.querySelectorAll(".masthead nav a"))
    link.ariaCurrent = link.getAttribute("href") === section ? "page" : null;
}

export function outageBanner() {
  const element = html("div", { class: "outage", role: "status" });
  outage.subscribe((reason) => {
    const headline = html("strong", {}, "The server is away. ");
    fill(element, reason && [headline, `What you see may be out of date. Retrying… (${reason})`]);
  });
  return element;
}
