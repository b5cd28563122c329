/** A worker finishes the answers of a server that died, also those that no page is waiting for. */
export async function register() {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { startWorker } = await import("./lib/topica");
  await startWorker();
}
