// The form of an upload's options. Its fields come from the OpenAPI description, so a new flag of
// `palpate sample` gets one by itself.

const COMMON_OPTIONS = ["unit", "spacing", "var", "y-axis", "flip", "transpose"];
const optionsForm = byId("options");
const uploadedIds = new WeakMap();

function optionInput({ name, schema }) {
  const words = schema.type === "boolean" ? ["true", "false"] : schema.enum;
  if (words) return element("select", { name }, option("", ""), ...words.map((word) => option(word, word)));
  if (schema.format === "uuid") return element("input", { name, type: "file" });
  const placeholder = schema.items?.enum?.join(",") ?? schema.default ?? "";
  return element("input", { name, placeholder, autocomplete: "off", autocapitalize: "none", spellcheck: false });
}

async function buildOptionsForm() {
  if (byId("common-options").children.length) return;
  const { parameters } = (await call("api/openapi.json")).paths["/api/models/{model}/scans"].post;
  const offered = parameters.filter((parameter) => parameter.in === "query" && parameter.name !== "name");
  const groupOf = (parameter) => (COMMON_OPTIONS.includes(parameter.name) ? "common" : parameter["x-habit"] ? "habit" : "answer");
  const field = (parameter) => element("label", {}, span("", parameter.name), optionInput(parameter), element("small", {}, parameter.description));
  for (const group of ["common", "habit", "answer"]) {
    byId(`${group}-options`).replaceChildren(...offered.filter((parameter) => groupOf(parameter) === group).map(field));
  }
}

const filledFields = () => [...optionsForm.querySelectorAll("[name]")].filter((input) => input.value.trim() !== "");

/** The options as a query. A file is uploaded first, and stands in the query by its id. */
async function chosenOptions() {
  const query = new URLSearchParams();
  for (const input of filledFields()) {
    const file = input.files?.[0];
    if (file && !uploadedIds.has(file)) {
      uploadedIds.set(file, (await call(`api/files?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file })).id);
    }
    query.set(input.name, file ? uploadedIds.get(file) : input.value.trim());
  }
  return query;
}

/** The server forgets uploaded files when it stops, so after an error they are sent again. */
function forgetUploadedFiles() {
  filledFields().forEach((input) => input.files && uploadedIds.delete(input.files[0]));
}

/** Lists the values in effect, since some of their fields may be folded away. */
function showChosenOptions() {
  const given = filledFields().map((input) => `${input.name}: ${input.files?.[0].name ?? input.value.trim()}`);
  byId("flags").textContent = given.length ? `In effect: ${given.join("; ")}` : "";
}

/** Marks the fields that a message names as flags, such as --unit. */
function markAdvisedFields(message) {
  const advised = [...message.matchAll(/--([a-z-]+)/g)].map(([, name]) => name);
  for (const input of optionsForm.querySelectorAll("[name]")) {
    if (input.parentElement.classList.toggle("advised", advised.includes(input.name))) input.closest("details")?.setAttribute("open", "");
  }
}
