// Questions before an action, and the report when one fails.

import { messageOf } from "../api/client.js";
import { html } from "./dom.js";
import { button, notice } from "./widgets.js";

/** @import { Child } from "./dom.js" */

/**
 * Asks in a modal dialog, and resolves to whether the user went ahead.
 * @param {{title: string, verb: string, look: string}} question
 * @param {...Child} body
 * @returns {Promise<boolean>}
 */
export function ask({ title, verb, look }, ...body) {
  const dialog = html("dialog", { "aria-label": title });
  const dismiss = button("Back", () => dialog.close());
  const confirm = html("button", { class: `button ${look}` }, verb);
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    dialog.close("confirmed");
  };
  const buttons = html("div", { class: "actions" }, dismiss, confirm);
  dialog.append(html("form", { onsubmit }, html("h2", {}, title), body, buttons));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "confirmed");
    });
  });
}

/**
 * A button that ignores clicks while its action is under way, and reports the action's failure.
 * @param {string} label
 * @param {() => Promise<unknown>} action
 * @param {string} [look]
 */
export function actionButton(label, action, look) {
  const element = button(label, run, look);
  async function run() {
    if (element.ariaBusy === "true") return;
    element.ariaBusy = "true";
    document.querySelector(".toast")?.remove();
    await action().catch(report);
    element.ariaBusy = null;
  }
  return element;
}

/** @param {unknown} error */
function report(error) {
  const toast = html("div", { class: "toast" }, notice("error", messageOf(error)));
  toast.append(button("Dismiss", () => toast.remove()));
  document.body.append(toast);
}
