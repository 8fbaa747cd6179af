<?php

declare(strict_types=1);

namespace WidgetWorld\Tests;

use function SmartyNative\Tests\expect;

/** The manager's notification, taken apart as a mail program would. */
final class Mail
{
    private const HEADERS = ['Date', 'From', 'To', 'Subject', 'MIME-Version', 'Content-Type'];

    /** @var array<string, string> */
    public readonly array $headers;
    public readonly string $text;
    public readonly string $attachment;

    public function __construct(public readonly string $source)
    {
        expect(!preg_match('/[^\r]\n|\r[^\n]|[^\r\n]{79}|[\x80-\xFF]/', $source), 'short ASCII lines, CR LF', $source);
        [$head, $body] = explode("\r\n\r\n", $source, 2);
        $this->headers = iconv_mime_decode_headers($head, 0, 'UTF-8');
        expect(array_keys($this->headers) === self::HEADERS, 'the usual headers and no others', $source);

        $parts = explode("\r\n--" . explode('"', $this->headers['Content-Type'])[1], "\r\n$body");
        expect(count($parts) === 4 && $parts[3] === "--\r\n", 'two parts and a closing boundary', $source);
        $this->text = quoted_printable_decode(explode("\r\n\r\n", $parts[1], 2)[1]);
        $this->attachment = base64_decode(explode("\r\n\r\n", $parts[2], 2)[1], true);
    }
}
