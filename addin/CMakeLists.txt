# The extension.
