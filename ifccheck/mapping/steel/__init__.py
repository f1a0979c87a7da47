"""Bars to their hosts and roles."""
