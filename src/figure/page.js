// @ts-check
/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const captions = [...byId("captions").children].map((item) => item.textContent);
const timed = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-from]"));
let step = 0;

/** @param {number} wanted */
function show(wanted) {
  step = Math.max(0, Math.min(wanted, captions.length));
  for (const element of timed) {
    const from = Number(element.dataset.from);
    element.classList.toggle("later", from > step);
    element.classList.toggle("new", from === step && step > 0);
    element.classList.toggle("consulted", (element.dataset.consulted ?? "").split(" ").includes(String(step)));
  }
  byId("caption").textContent = captions[step - 1] ?? "Nothing has happened yet. Press → to begin.";
  byId("counter").textContent = `${step} / ${captions.length}`;
  byId("slider").value = String(step);
}

/** @param {number} wanted */
function go(wanted) {
  show(wanted);
  document.querySelector(".new")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

if (captions.length > 0) {
  document.querySelector("nav")?.removeAttribute("hidden");
  byId("slider").max = String(captions.length);
  byId("slider").oninput = () => go(Number(byId("slider").value));
  byId("back").onclick = () => go(step - 1);
  // The page opens on the last step, from which Next starts over.
  const next = () => (step === captions.length ? 0 : step + 1);
  byId("next").onclick = () => go(next());
  document.addEventListener("keydown", (event) => {
    const wanted = { ArrowRight: next(), ArrowLeft: step - 1, Home: 0, End: captions.length }[event.key];
    if (wanted !== undefined && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      go(wanted);
    }
  });
  show(captions.length);
}
