// The list of views: links beside the page, or a drop-down list on a narrow screen.

import { addressWith, go } from "address.js";
import { byId, element } from "elements.js";
import { manifest } from "store.js";

export const pages = [...document.querySelectorAll("[data-menu]")];
const texts = pages.map((page) => ({ name: page.id, menu: page.dataset.menu, section: "" }));
const entries = [...manifest.views, ...texts];

for (const section of new Set(entries.map((entry) => entry.section))) {
  const listed = entries.filter((entry) => entry.section === section);
  const links = listed.map(({ name, menu }) => element("li", {}, element("a", { "data-view": name }, menu)));
  const options = listed.map(({ name, menu }) => new Option(menu, name));
  byId("links").append(section && element("p", {}, section), element("ul", {}, links));
  byId("menu").append(...(section ? [element("optgroup", { label: section }, options)] : options));
}
byId("menu").addEventListener("change", (event) => go({ view: event.target.value }));

export function showMenu(current) {
  byId("menu").value = current;
  for (const link of byId("links").querySelectorAll("a")) {
    link.href = addressWith({ view: link.dataset.view });
    link.setAttribute("aria-current", link.dataset.view === current ? "page" : "false");
  }
}
