"""The app and the command line. Nothing here is a public interface; see `becsi_core`."""
