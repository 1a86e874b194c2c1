export const writeActionTables: () => void = () => undefined;
