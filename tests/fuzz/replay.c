/* Gives each file named to a fuzz target, so that any compiler can run the regression inputs. */
#include "target.h"

#include <sys/stat.h>

static bool replay(const char *path)
{
    FILE *file = fopen(path, "rb");
    struct stat status;

    if (!file)
        return false;
    /* No spare byte follows the input, so that a sanitizer sees a read past its end. */
    const size_t size = fstat(fileno(file), &status) == 0 ? (size_t)status.st_size : 0;
    uint8_t *data = size > 0 ? malloc(size) : NULL;
    const bool is_read = data && fread(data, 1, size, file) == size;

    if (is_read)
        (void)LLVMFuzzerTestOneInput(data, size);
    free(data);
    return fclose(file) == 0 && is_read;
}

int main(int count, char **paths)
{
    for (int i = 1; i < count; i++) {
        (void)fprintf(stderr, "%s\n", paths[i]);
        if (!replay(paths[i])) {
            (void)fputs("that file is empty or cannot be read\n", stderr);
            return EXIT_FAILURE;
        }
    }
    return count > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
