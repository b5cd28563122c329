/** Set for the process that serves `topica dev`: to the port that the one before it had, or to nothing for the first. */
export const PORT_VARIABLE = "TOPICA_DEV_PORT";

/** What that process tells the one that restarts it. */
export type Report = { readonly loaded: string } | { readonly listening: number };
