# Mathematical constants.

# The Euler-Mascheroni constant.
export const GAMMA = 0.5772156649015329

# The base of natural logarithms.
export const E = 2.718281828459045

# Half a turn, in radians.
export const PI = 3.141592653589793

# A whole turn, in radians.
export const TAU = 6.283185307179586

# The golden ratio.
export const PHI = 1.618033988749895
