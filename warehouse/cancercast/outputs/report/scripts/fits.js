// What the model behind a projection did.

import { narrowed } from "choosing.js";
import { element } from "elements.js";
import { groupsOf, rowsOf } from "store.js";

export async function fitsOf({ values }) {
  let groups = await groupsOf("fits", values);
  for (const key of ["measure", "site", "sex", "method", "scenario"]) groups = narrowed(groups, key, values[key]);
  const described = rowsOf(groups).map((fit) => {
    const lead = element("b", {}, `${fit.model}, ${fit.fitted_sex}, ${fit.first_year}–${fit.last_year}. `);
    return element("p", {}, lead, [fit.fallback_reason, fit.explanation].filter(Boolean).join(" "));
  });
  return described.length ? [element("h3", {}, "The model behind this projection"), ...described] : [];
}
