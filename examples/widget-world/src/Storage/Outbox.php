<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use DateTimeImmutable;
use RuntimeException;

/** A folder of .eml files, which any mail program opens. Nothing is sent. */
final class Outbox
{
    public function __construct(private readonly string $folder)
    {
    }

    public function put(string $mail, DateTimeImmutable $now): void
    {
        $file = sprintf('%s/%s-%s.eml', $this->folder, $now->format('Ymd-His'), bin2hex(random_bytes(4)));
        // Every line of a mail ends with CR LF, even the last, whose break Smarty 2 drops.
        if (file_put_contents($file, preg_replace('/\r?\n/', "\r\n", rtrim($mail) . "\n")) === false) {
            throw new RuntimeException("Cannot write $file.");
        }
    }
}
