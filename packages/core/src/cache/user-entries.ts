import { digest } from "../values/digest.ts";

/** All of one user's entries share a namespace, so that deleting the user can clear them in any cache. */
export const userNamespace = (userId: string): string => `topica/user/${digest(userId)}`;
