const UNKNOWN_AUTHORITY =
  /^(SELF_SIGNED_CERT_IN_CHAIN|DEPTH_ZERO_SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT(_LOCALLY)?))$/;

/**
 * What a user can do about a server's certificate that Node refused, or undefined for any other error. `howToTrust`
 * is the sentence that says how this kind of connection is given a certificate authority.
 */
export function tlsAdvice(error: unknown, howToTrust: string): string | undefined {
  const code = String((error as { code?: unknown } | undefined)?.code);
  if (UNKNOWN_AUTHORITY.test(code)) return `The server's certificate is from a private authority. ${howToTrust}`;
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") return "Use a host name that the server's certificate lists.";
  if (/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/.test(code)) return "Renew the certificate, or correct this machine's clock.";
  return undefined;
}
