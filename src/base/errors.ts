/** Bad input or usage. Its message names the place and the cause, and is fit to show as it is. */
export class RampwrightError extends Error {
  override name = 'RampwrightError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
