/* Runs a fuzz target on the files named, without libFuzzer. */
#include "fuzz.h"

int main(int count, char **names)
{
    require(count > 1, "there is a corpus");
    for (int i = 1; i < count; i++) {
        FILE *file = fopen(names[i], "rb");
        require(file && fseek(file, 0, SEEK_END) == 0, "the file can be read");
        size_t size = (size_t)ftell(file);
        uint8_t *data = malloc(size);
        rewind(file);
        require(data && fread(data, 1, size, file) == size, "the file can be read");
        fclose(file);
        puts(names[i]);
        LLVMFuzzerTestOneInput(data, size);
        free(data);
    }
    return 0;
}
