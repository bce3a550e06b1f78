// Shows what the address asks for, whenever it changes.

import { go, requested } from "address.js";
import { chartAsSvg, layout, showChart } from "chart.js";
import { choose } from "choosing.js";
import { showControls } from "controls.js";
import { asCsv, download, showTable } from "data.js";
import { byId, element } from "elements.js";
import { fitsOf } from "fits.js";
import { changesOf, headline, siteTable } from "headline.js";
import { pages, showMenu } from "menu.js";
import { manifest } from "store.js";

const NOTES_SHOWN = 6;
let choice = null;
let shownLayout = null;
let queue = Promise.resolve();
let latest = 0;

function showNotes(notes) {
  const lines = notes.map((note) => element("p", {}, note));
  const rest = lines.splice(NOTES_SHOWN);
  const more = rest.length ? [element("details", {}, element("summary", {}, `More notes (${rest.length})`), rest)] : [];
  byId("notes").replaceChildren(...lines, ...more);
}

async function explore(view) {
  choice = await choose(view, requested());
  const isOverview = view.name === "overview";
  const changes = isOverview ? await changesOf(choice) : [];
  const companion = view.name === "trend" ? await fitsOf(choice) : siteTable(choice, changes);
  await showChart(choice, isOverview ? ({ site }) => site && go({ view: "trend", site }) : null);
  byId("headline").replaceChildren(...headline(choice, changes));
  showControls(choice.controls);
  byId("title").textContent = choice.title;
  byId("subtitle").textContent = choice.subtitle;
  showNotes(choice.notes);
  byId("companion").replaceChildren(...companion);
  if (byId("numbers").open) showTable(choice);
}

async function show() {
  const name = requested().get("view");
  const page = pages.find(({ id }) => id === name) ?? (manifest.views.length ? null : pages[0]);
  const view = manifest.views.find((view) => view.name === name) ?? manifest.views[0];
  const current = page?.id ?? view.name;
  shownLayout = layout();
  showMenu(current);
  for (const other of pages) other.hidden = other !== page;
  if (!page) await explore(view);
  byId("explorer").hidden = Boolean(page);
  byId("problem").hidden = true;
  if (document.body.dataset.view !== current) scrollTo(0, 0);
  document.body.dataset.view = current;
}

function complain(error) {
  byId("explorer").hidden = true;
  byId("problem").hidden = false;
  byId("problem").textContent = `This view could not be drawn (${error.message}). The report needs a browser from 2023 or later.`;
  console.error(error);
}

// One drawing at a time, and only the latest of those that wait.
function refresh() {
  const turn = ++latest;
  byId("main").setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    if (turn !== latest) return;
    const address = location.hash;
    await show().catch(complain);
    if (turn !== latest) return;
    byId("main").setAttribute("aria-busy", "false");
    byId("main").dataset.address = address;
  });
}

addEventListener("hashchange", refresh);
addEventListener("resize", () => layout() !== shownLayout && !matchMedia("print").matches && refresh());
addEventListener("beforeprint", () => byId("notes").querySelector("details")?.setAttribute("open", ""));
byId("skip").addEventListener("click", () => byId("main").focus());
byId("numbers").addEventListener("toggle", () => byId("numbers").open && showTable(choice));
byId("download-data").addEventListener("click", () => download(choice, "csv", "text/csv", asCsv(choice)));
byId("download-chart").addEventListener("click", async () => download(choice, "svg", "image/svg+xml", await chartAsSvg(choice)));
refresh();
