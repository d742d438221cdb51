// From what was dropped or chosen to the bodies of upload jobs.

const MOST_BYTES = Number(document.documentElement.dataset.maxUploadBytes);
const OPTIONS_BYTES = 1000;

const isHidden = (name) => name.split("/").some((step) => step.startsWith(".") || step === "__MACOSX");
const sentSize = ({ name, file }) => 4 * Math.ceil(file.size / 3) + 6 * name.length + 30;
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

export const chosen = (files) => [...files].map((file) => ({ name: file.webkitRelativePath || file.name, file }));

/** The files of a drop, with those in its folders. It must be called during the event. */
export async function dropped({ items, files }) {
  const entries = [...items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  return entries.length ? (await Promise.all(entries.map(walk))).flat() : chosen(files);
}

async function walk(entry) {
  const name = entry.fullPath.slice(1);
  if (isHidden(name)) return [{ name }];
  if (entry.isFile) return [{ name, file: await new Promise((...ends) => entry.file(...ends)) }];
  const reader = entry.createReader();
  const found = [];
  for (let some; (some = await new Promise((...ends) => reader.readEntries(...ends))).length; ) {
    found.push(...(await Promise.all(some.map(walk))).flat());
  }
  return found;
}

/** The files in `batches` that each fit a request, and those that are `unsent`, with the reason. */
export function packed(files) {
  const batches = [];
  const unsent = [];
  let room = 0;
  for (const each of files.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isHidden(each.name)) {
      unsent.push({ file: each.name, reason: "hidden" });
    } else if (sentSize(each) > MOST_BYTES - OPTIONS_BYTES) {
      const reason = `its ${megabytes(each.file.size)} are past the limit of ${megabytes(0.75 * MOST_BYTES)}: `
        + "compress it, split it, or raise LRA_MAX_UPLOAD_BYTES";
      unsent.push({ file: each.name, reason });
    } else {
      if (sentSize(each) > room) {
        batches.push([]);
        room = MOST_BYTES - OPTIONS_BYTES;
      }
      batches.at(-1).push(each);
      room -= sentSize(each);
    }
  }
  return { batches, unsent };
}

/** A file as a job takes it. */
export function encoded({ name, file }) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, base64: reader.result.split(",")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${name} could not be read: ${reader.error.message}`));
    reader.readAsDataURL(file);
  });
}
