/** The systems whose phrases come from a model of segmentation. */
export const SEGMENTAL_SYSTEMS = {};
