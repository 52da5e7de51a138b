// The sign-in page. It is shown in place of the requested page until the user gives a valid token.

import { hasStatus, messageOf, send } from "../api/client.js";
import { outage, refreshSession } from "../api/session.js";
import { storedToken, storeToken } from "../api/token.js";
import { fill, html, setTitle } from "../ui/dom.js";
import { notice } from "../ui/widgets.js";

export function signInPage() {
  setTitle("Sign in");
  // The input has no name, so that no form submission can ever carry the token.
  const input = html("input", {
    type: "password",
    autocomplete: "current-password",
    required: true,
    pattern: String.raw`\s*[!-~]+\s*`,
    title: "A token is one word of ASCII characters.",
    autofocus: true,
  });
  const remember = html("input", { type: "checkbox" });
  const verdict = html(
    "div",
    {},
    storedToken() && notice("warning", "Your token is no longer valid."),
  );

  /** @param {Event} event */
  async function signIn(event) {
    event.preventDefault();
    const token = input.value.trim();
    try {
      await send("v1/server", { headers: { Authorization: `Bearer ${token}` } });
      storeToken(token, remember.checked ? "device" : "tab");
      await refreshSession();
      if (outage.value) throw new Error(outage.value);
    } catch (error) {
      const reason = hasStatus(error, 401) ? "This token is unknown or revoked." : messageOf(error);
      fill(verdict, notice("error", reason));
    }
  }

  const command = html("code", {}, "mbsp token add NAME");
  return html(
    "form",
    { class: "card sign-in", onsubmit: signIn },
    html("h1", {}, "Sign in"),
    html("p", { class: "muted" }, "Whoever runs this server makes you a token with ", command, "."),
    html("label", { class: "field" }, "Token", input),
    html("label", { class: "check" }, remember, "Stay signed in on this device"),
    verdict,
    html("button", { class: "button primary" }, "Sign in"),
  );
}
