export const partsTasks = {}
