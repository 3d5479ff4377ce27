package dev.graunt.cli;

/** A command could not do its work, through no fault in its input. */
class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }
}
