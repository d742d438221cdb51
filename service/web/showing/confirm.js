// Asking before something is lost.

import { h, note } from "./dom.js";

/** The label of the button that was chosen, or "" for Cancel. */
export function confirm(title, text, ...labels) {
  const dialog = h("dialog", { "aria-label": title },
    h("form", { method: "dialog" },
      h("h2", title),
      note(text),
      labels.map((label) => h("button", { value: label }, label)),
      h("button.quiet", { value: "", autofocus: "" }, "Cancel"),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}
