/** Every secret's name has one of these parts. Most names have none, so this quick test spares the full one. */
export function mayNameSecret(name: string): boolean {
  return /token|secret|pass|pw|cred|jwt|auth|key|cookie|otp|srf|si[dg]|sess|code/i.test(name);
}
