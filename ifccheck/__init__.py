"""Checks the reinforced concrete in IFC models against NSR-98 and NSR-10."""
