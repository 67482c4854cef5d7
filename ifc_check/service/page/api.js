import { language, t } from "./text.js";

class Refused extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

function send(method, path, body, onProgress) {
  // Unlike fetch, this tells how much of an upload has gone.
  const request = new XMLHttpRequest();
  request.open(method, `${path}${path.includes("?") ? "&" : "?"}lang=${language}`);
  request.responseType = "json";
  if (onProgress) request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
  request.send(body);
  return new Promise((resolve, reject) => {
    request.onerror = () => reject(new Refused(0, t("The server does not answer. Check that it is running.")));
    request.onload = () => {
      if (request.status < 300) return resolve(request.response);
      // The session has ended, and the page's own address now gives the form for signing in.
      if (request.status === 401) location.reload();
      reject(new Refused(request.status, request.response?.detail ?? `HTTP ${request.status}`));
    };
  });
}

const setups = {};

export const api = {
  setup: async () => (setups[language] ??= await send("GET", "page/setup")),
  list: async (limit) => (await send("GET", `v1/checks?limit=${limit}`)).checks,
  state: (id) => send("GET", `v1/checks/${id}`),
  details: (id) => send("GET", `page/checks/${id}`),
  project: (id, values, mappings) => send("POST", `page/checks/${id}/project`, JSON.stringify({ values, mappings })),
  start: (form, onProgress) => send("POST", "v1/checks", form, onProgress),
  rerun: (id, form, onProgress) => send("POST", `v1/checks/${id}/reruns`, form, onProgress),
  remove: (id) => send("DELETE", `v1/checks/${id}`),
};

export function fileAddress(job, name) {
  return `v1/checks/${job.id}/files/${encodeURIComponent(name)}`;
}

export function hasEnded(job) {
  return job.state === "done" || job.state === "error";
}

// A pass that rests on waivers never looks like a clean one.
export function standing(job) {
  return job.rests_on_waivers ? "excused" : (job.verdict ?? job.state);
}
