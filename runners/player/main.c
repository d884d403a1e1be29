/* glconform-player: runs a pack of recorded cases on this device. docs/player.md is its manual. */
#include "modes.h"
#include "options.h"
#include "worker.h"

int main(int count, char **arguments)
{
    read_options(count, arguments);
    if (options.write_profile) {
        write_profile(options.write_profile);
        fflush(NULL);
        leave_at_once();
    }
    open_pack(options.pack);
    if (is_started_as_worker()) {
        shared = shared_memory(sizeof *shared);
        work();
    }
    if (!options.verify)
        return options.is_deqp ? run_for_deqp() : run_gate();
    printf("The pack is sound, and has %lu cases.\n", verify_pack());
    return 0;
}
