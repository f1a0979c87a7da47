"""Says what each element of the files is, from a mapping profile and the project file."""
