/**
 * Fails with the server's own message.
 * @param {string} name
 * @param {object} request
 * @returns {Promise<any>}
 */
export async function call(name, request = {}) {
  const response = await fetch(`api/${name}`, { method: "POST", body: JSON.stringify(request), keepalive: name === "stop" }).catch(() => {
    throw new Error("lab serve does not answer. Save your job, start it again, and open its new address.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : `${error}`);
