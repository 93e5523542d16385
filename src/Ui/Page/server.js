// Talks to plp. Every address carries the token from the one that the page was opened with.

const token = new URLSearchParams(location.search).get("token");

export const link = (route, query = {}) => `${route}?${new URLSearchParams({ ...query, token })}`;

/** An answer from plp that refuses the request, as opposed to no answer at all. */
export class Refusal extends Error {
  constructor(reason, status) {
    super(reason);
    this.status = status;
  }
}

async function answer(response) {
  if (!response.ok) throw new Refusal(await response.text(), response.status);
  return response.json();
}

export const get = async (route, query) => answer(await fetch(link(route, query)));

export const post = async (route, body) => answer(await fetch(link(route), { method: "POST", body }));

/** Sends a file. It asks first whether there is room, and uses XMLHttpRequest because fetch reports no progress. */
export async function upload(route, file, onProgress = () => {}) {
  await get("room", { bytes: file.size });
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", link(route, { name: file.name }));
    request.upload.onprogress = (event) => onProgress(event.loaded / (event.total || 1));
    request.onerror = () => reject(new Error(`${file.name} could not be sent.`));
    request.onload = () => request.status === 200
      ? resolve(JSON.parse(request.responseText))
      : reject(new Refusal(request.responseText, request.status));
    request.send(file);
  });
}
