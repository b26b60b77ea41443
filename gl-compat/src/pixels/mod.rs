//! Pixel formats, packing, unpacking and transfer: pure functions that know nothing of the driver.
