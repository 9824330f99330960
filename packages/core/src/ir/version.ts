export const IR_MAJOR = 1;
export const IR_VERSION = `${IR_MAJOR}.0`;
