// Talks to plp. Every address carries the token from the one that the page was opened with.

const token = new URLSearchParams(location.search).get("token");

export const link = (route, query = {}) => `${route}?${new URLSearchParams({ ...query, token })}`;

const noAnswer = "plp ui does not answer. It has quit, or the connection to it is broken.";

const send = (...request) => fetch(...request).catch(() => Promise.reject(new Error(noAnswer)));

async function answer(response) {
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const get = async (route, query) => answer(await send(link(route, query)));

export const post = async (route, body, query) => answer(await send(link(route, query), { method: "POST", body }));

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
      : reject(new Error(request.responseText));
    request.send(file);
  });
}
