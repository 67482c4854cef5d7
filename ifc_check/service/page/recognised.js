// The bridge as the checker understood it.
import { card, el, hint, table } from "./dom.js";
import { listed, number, sentence, t } from "./text.js";

export function recognisedTab(job, overview) {
  const { bridge, kinds, girders } = overview;
  const metres = (mm) => number(mm / 1000, 3);
  const facts = [
    [t("Spans"), bridge.spans_mm.length > 0 && bridge.spans_mm.map(metres).join(" + ")],
    [t("Girder spacing"), bridge.girder_spacing_mm && metres(bridge.girder_spacing_mm)],
    [t("Carriageway"), bridge.carriageway_mm && metres(bridge.carriageway_mm)],
  ].map(([name, size]) => el("div", {}, el("dt", {}, name), el("dd", {}, size ? `${size} m` : t("Not found"))));
  const rows = kinds.map(({ label, ids }) => [label[0].toUpperCase() + label.slice(1), number(ids.length), listed(ids)]);
  return [
    card(t("Bridge"), el("dl", { class: "facts" }, facts), rows.length > 0 && table([t("Component"), t("Count"), t("Ids")], rows)),
    unknownCard(job, overview),
    girders.length > 0 && card(t("Girders"), girders.map(girderSections)),
  ];
}

function unknownCard(job, { unknown, unknown_count }) {
  if (!unknown_count) return card(t("Not recognised"), hint(t("Every element was recognised.")));
  const rows = unknown.map(({ name, guid, why }) => [name, el("code", {}, guid), sentence(why)]);
  return card(
    t("Not recognised"),
    hint(el("a", { href: `#/${job.id}/inputs` }, t("Say what these elements are ({0})", unknown_count))),
    table([t("Element"), "GlobalId", t("Why")], rows),
    unknown_count > unknown.length && hint(t("results.json lists the other {0}.", unknown_count - unknown.length)),
  );
}

function girderSections({ ids, shape, length_mm, steel, segments }) {
  const plate = (width, thickness) => (width ? `${number(width)} × ${number(thickness)}` : "–");
  const rows = (segments ?? []).map((segment) => [
    `${number(segment.start_mm / 1000)} – ${number(segment.end_mm / 1000)}`,
    plate(segment.web_depth_mm, segment.web_thickness_mm),
    plate(segment.top_flange_width_mm, segment.top_flange_thickness_mm),
    plate(segment.bottom_flange_width_mm, segment.bottom_flange_thickness_mm),
  ]);
  const about = [shape, length_mm && `${number(length_mm / 1000)} m`, steel].filter(Boolean).join(" · ");
  const headings = [t("Stations, m"), t("Web, mm"), t("Top flange, mm"), t("Bottom flange, mm")];
  return [el("h3", {}, listed(ids, 12), el("span", { class: "hint" }, about)), rows.length > 0 && table(headings, rows)];
}
