// The key that this tab holds, from the private link or from the dialog.

const dialog = document.querySelector("#key");
const button = document.querySelector("#unlock");
let asking = null;
let declined = false;

export const key = () => sessionStorage.getItem("key");

function keep(text) {
  sessionStorage.setItem("key", text.match(/[#?&]key=([\w-]+)$/)?.[1] ?? text);
  declined = false;
  button.hidden = true;
}

/** Take the key of a private link, and leave it in neither the address bar nor the tab's history. */
export function takeFromAddress() {
  const [, view, granted] = location.hash.match(/^(#\w*)\?key=([\w-]+)$/) ?? [];
  if (!granted) return false;
  keep(granted);
  history.replaceState(null, "", view);
  return true;
}

/** Requests that are refused together share one question. After a Cancel, only `insist` asks. */
export function hasNewKey(refused, insist) {
  if (key() !== refused) return true;
  if (declined && !insist) return false;
  return askForKey(refused ? "That key was refused. A private link lasts until the server restarts." : null);
}

export function askForKey(complaint) {
  asking ??= new Promise((resolve) => {
    const input = dialog.querySelector("input");
    dialog.querySelector("p").textContent = complaint ?? "It is kept until this tab is closed.";
    dialog.returnValue = "";
    dialog.onclose = () => {
      declined = !dialog.returnValue;
      if (declined) button.hidden = false;
      else keep(input.value.trim());
      input.value = "";
      asking = null;
      resolve(!declined);
    };
    dialog.showModal();
  });
  return asking;
}
