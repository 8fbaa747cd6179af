<?php

declare(strict_types=1);

namespace SmartyNative\Tests;

/** A connection to one PHP-FPM worker. Sending does not wait, so several workers can be kept busy. */
final class FastCgi
{
    private const BEGIN = 1;
    private const END = 3;
    private const VARIABLES = 4;
    private const INPUT = 5;
    private const OUTPUT = 6;
    private const RESPONDER = 1;

    /** @var resource */
    private $socket;

    public function __construct(string $address)
    {
        $this->socket = stream_socket_client("tcp://$address");
        stream_set_timeout($this->socket, 60);
    }

    /**
     * @param array<string, string> $variables With the body, they must fit one record of 64 KB each.
     * @param bool $isLast Whether the worker is to close the connection after its answer.
     */
    public function send(string $script, array $variables = [], string $body = '', bool $isLast = false): self
    {
        $pairs = '';
        foreach ($variables + ['SCRIPT_FILENAME' => $script, 'REQUEST_METHOD' => 'GET'] as $name => $value) {
            $pairs .= pack('NN', strlen($name) | 1 << 31, strlen($value) | 1 << 31) . $name . $value;
        }
        $record = fn (int $type, string $data): string => pack('CCnnxx', 1, $type, 1, strlen($data)) . $data;
        $input = ($body === '' ? '' : $record(self::INPUT, $body)) . $record(self::INPUT, '');
        $head = $record(self::VARIABLES, $pairs) . $record(self::VARIABLES, '');
        fwrite($this->socket, $record(self::BEGIN, pack('nCx5', self::RESPONDER, (int) !$isLast)) . $head . $input);
        return $this;
    }

    /** The headers and the body. */
    public function receive(): string
    {
        $answer = '';
        do {
            $head = unpack('x/Ctype/x2/nlength/Cpadding', $this->read(8));
            $data = substr($this->read($head['length'] + $head['padding']), 0, $head['length']);
            $answer .= $head['type'] === self::OUTPUT ? $data : '';
        } while ($head['type'] !== self::END);
        return $answer;
    }

    public function receiveBody(): string
    {
        return explode("\r\n\r\n", $this->receive(), 2)[1];
    }

    private function read(int $length): string
    {
        $data = $length === 0 ? '' : (string) stream_get_contents($this->socket, $length);
        expect(strlen($data) === $length, 'the worker to answer, but it has crashed or hangs');
        return $data;
    }
}
