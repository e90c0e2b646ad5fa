"""The graphs without cones. Their geometry is in `thetasix.proximity`."""
