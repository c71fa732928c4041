export async function runLanguageServer(): Promise<void> {}
