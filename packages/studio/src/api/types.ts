import type { Turn } from "@topica/server/internal";

export type * from "@topica/server/internal";
export type ErrorRecord = NonNullable<Turn["error"]>;
