<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Runtime_Capture` and `Smarty\Runtime\CaptureRuntime` have in common. */
trait CaptureMembers
{
    /** @var array[] For each capture that PHP code has opened: its name, and the variables to assign and append to. */
    private $open = [];

    /**
     * @param string|null $name
     * @return string|string[]|null
     */
    public function getBuffer(Template $_template, $name = null)
    {
        $captures = \SmartyNative\captures($_template);
        return $name === null ? $captures : $captures[$name] ?? null;
    }

    /**
     * @param string $buffer
     * @param string|null $assign
     * @param string|null $append
     */
    public function open(Template $_template, $buffer, $assign, $append)
    {
        $this->open[] = [$buffer, $assign, $append];
        ob_start();
    }

    public function close(Template $_template)
    {
        $capture = array_pop($this->open) ?? $this->refuseMember('close(), for a capture that a template has opened,');
        \SmartyNative\store_capture($_template, ob_get_clean(), ...$capture);
    }
}
