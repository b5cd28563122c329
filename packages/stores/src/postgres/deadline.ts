import { clearTimeout, setTimeout } from "node:timers";

export const noAnswerIn = (ms: number): Error => new Error(`timeout expired, with no answer in ${ms} ms`);

/**
 * Rejects if the server has not answered in time, with an error that counts as a lost connection. `pg` cannot do this
 * for us: 8.11 ignores a statement's `query_timeout`, and a user's pool may have no timeouts at all.
 */
export function answeredWithin<T>(ms: number, answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(noAnswerIn(ms)), ms);
    answer.then(
      (value) => {
        clearTimeout(timer);
        resolve(value);
      },
      (error) => {
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
