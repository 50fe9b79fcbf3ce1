/** "directPhrase" becomes "Direct phrase". */
export function featureLabel(name: string): string {
  const words = name.replace(/(?<=[a-z\d])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** With a true minus sign, and no sign on what rounds to zero. */
export function fixed(value: number, digits = 2): string {
  const size = Math.abs(value).toFixed(digits);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

export function signed(value: number, digits = 2): string {
  return value > 0 && Number(value.toFixed(digits)) > 0 ? `+${value.toFixed(digits)}` : fixed(value, digits);
}
