// Dropped files. The page shows what is read from one, and sends them all when the user agrees.

let dropped = [];
let previewing = false;
let previewOutdated = false;

async function send(operation, file, query) {
  const named = new URLSearchParams([["name", file.name], ...query]);
  return call(`api/models/${encodeURIComponent(byId("model").value)}/${operation}?${named}`, { method: "POST", body: file });
}

function setDropped(files) {
  dropped = files;
  byId("preview").hidden = !files.length;
  byId("chosen").replaceChildren(...files.map((file, i) => option(i, file.name)));
  byId("answer").textContent = files.length > 1 ? `Answer ${files.length} scans` : "Answer";
}

async function takeFiles(files) {
  if (!files.length) return;
  if (!byId("model").value) throw new Error("There is no model yet to answer a scan.");
  complain("");
  await buildOptionsForm();
  // The first of a series is step 2, and not step 10.
  setDropped(files.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })));
  byId("read").replaceChildren("Reading…");
  await preview();
}

function previewNodes({ shape, channels, unit, across, down, holes, notes: conversions, picture, caption }) {
  const extent = (axis) => `${axis.name} from ${rounded(axis.first, 4)} to ${rounded(axis.last, 4)} ${axis.unit}`.trim();
  const facts = {
    Size: across ? `${down.count} rows × ${across.count} columns of ${channels.join(", ")}` : `${shape.join(" × ")} values`,
    Extent: across && `${extent(across)}; ${extent(down)}${across.unit ? "" : "; in no known unit"}`,
    Unit: unit || "none is known",
    "Not measured": holes > 0 && `${holes} values, shown in grey`,
  };
  const terms = Object.entries(facts).flatMap(([name, text]) => (text ? [element("dt", {}, name), element("dd", {}, text)] : []));
  const image = element("img", { src: `data:image/png;base64,${picture}`, alt: caption });
  return [element("dl", {}, ...terms), image, element("p", { className: "detail" }, caption), notes(conversions)];
}

/** Reads the chosen file again. Changes made meanwhile cause one more reading, not one each. */
async function preview() {
  showChosenOptions();
  previewOutdated = true;
  if (previewing) return;
  previewing = true;
  byId("read").classList.add("stale");
  while (previewOutdated && dropped.length) {
    previewOutdated = false;
    try {
      byId("read").replaceChildren(...previewNodes(await send("previews", dropped[byId("chosen").value], await chosenOptions())));
      markAdvisedFields("");
    } catch (error) {
      byId("read").replaceChildren(element("p", { className: "problem" }, error.message));
      markAdvisedFields(error.message);
      forgetUploadedFiles();
    }
  }
  byId("read").classList.remove("stale");
  previewing = false;
}

/** A file that the server refuses stays in the list with those after it, to be sent again. */
async function answerDropped() {
  complain("");
  byId("answer").disabled = true;
  try {
    const query = await chosenOptions();
    while (dropped.length) {
      const [file] = dropped;
      awaitResult(await send("scans", file, query));
      setDropped(dropped.filter((other) => other !== file));
    }
  } catch (error) {
    forgetUploadedFiles();
    preview();
    throw error;
  } finally {
    byId("answer").disabled = false;
  }
}

byId("answer").onclick = attempt(answerDropped);
byId("discard").onclick = () => setDropped([]);
byId("chosen").onchange = optionsForm.onchange = preview;
byId("model").addEventListener("change", preview);
// The fields are emptied only after this event.
optionsForm.onreset = () => setTimeout(preview);
byId("files").onchange = (event) => {
  const files = [...event.target.files];
  event.target.value = "";
  attempt(() => takeFiles(files))();
};
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    // A file that is dropped on an option's own field belongs to that option.
    if (event.target.type === "file" && event.target.id !== "files") return;
    event.preventDefault();
    byId("drop").classList.toggle("over", name === "dragover");
    if (name === "drop") attempt(() => takeFiles([...event.dataTransfer.files]))();
  });
}
