// Opens the compressed blocks of the page.

export async function unpack(id) {
  const encoded = document.getElementById(id).textContent;
  const bytes = Uint8Array.fromBase64?.(encoded) ?? Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

// Unpacking is asynchronous, and a program may print as soon as the page has loaded. A frame whose document is
// still open keeps the page loading until the function that this returns is called.
export function holdLoading() {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true });
  document.body.append(frame);
  frame.contentDocument?.open();
  const release = () => {
    frame.contentDocument?.close();
    frame.remove();
  };
  addEventListener("error", release, { once: true });
  return release;
}
