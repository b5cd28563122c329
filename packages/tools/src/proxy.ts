import { proxiedFetch } from "@topica/core/internal";

export const loadUndici = () => import("undici");

/** `fetch`, through the proxy that the environment names. */
export const fetchViaProxy = proxiedFetch(loadUndici);
