// What is shown is kept in the address, as #view?name=value, so that any view can be linked and Back works.

export function currentRoute() {
  const [view, ...query] = location.hash.slice(1).split("?");
  return { ...Object.fromEntries(new URLSearchParams(query.join("?"))), view };
}

export function href({ view, ...fields }) {
  const query = String(new URLSearchParams(Object.entries(fields).filter(([, value]) => value)));
  return `#${view}${query && "?"}${query}`;
}

export const sheetHref = (check, route = {}) => href({ ...route, view: "checks", check: check.number });

export const componentHref = (component) => href({ view: "checks", component: component.id });
