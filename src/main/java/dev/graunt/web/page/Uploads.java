package dev.graunt.web.page;

import dev.graunt.format.InputFile;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** The files of a form. */
final class Uploads {
    private Uploads() {}

    /** A file's name is only ever shown: the bytes are where the server put them. */
    static List<InputFile> of(@Nullable List<FileUpload> uploads) {
        return Stream.ofNullable(uploads)
                .flatMap(List::stream)
                .filter(upload ->
                        upload.fileName() != null && !upload.fileName().isEmpty())
                .map(upload -> InputFile.of(upload.fileName(), upload.uploadedFile()))
                .toList();
    }
}
