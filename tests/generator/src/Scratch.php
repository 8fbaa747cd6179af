<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** Temporary folders. */
final class Scratch
{
    private const IN_MEMORY = '/dev/shm';

    public static function create(): string
    {
        $parent = is_writable(self::IN_MEMORY) ? self::IN_MEMORY : sys_get_temp_dir();
        $folder = "$parent/smarty-native-" . bin2hex(random_bytes(8));
        mkdir($folder, 0700);
        return $folder;
    }

    public static function remove(string $folder): void
    {
        foreach (array_diff(scandir($folder), ['.', '..']) as $name) {
            is_dir("$folder/$name") ? self::remove("$folder/$name") : unlink("$folder/$name");
        }
        rmdir($folder);
    }
}
