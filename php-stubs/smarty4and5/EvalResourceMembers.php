<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Resource_Eval` and `Smarty\Resource\StringEval` have in common. */
trait EvalResourceMembers
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('eval', $source, $_template, $this);
    }

    /** @return string */
    public function getContent(Source $source)
    {
        return $this->decode($source->name);
    }

    /** @return string */
    public function getBasename(Source $source)
    {
        return '';
    }

    /**
     * @param string $string
     * @return string
     */
    protected function decode($string)
    {
        return \SmartyNative\decode_string_resource($string);
    }
}
