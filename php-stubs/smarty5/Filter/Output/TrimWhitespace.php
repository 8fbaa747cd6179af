<?php

namespace Smarty\Filter\Output;

use Smarty\Filter\FilterInterface;
use Smarty\Template;

/** Removes comments and needless white space from HTML. */
class TrimWhitespace implements FilterInterface
{
    /**
     * @param string $code
     * @return string
     */
    public function filter($code, Template $template)
    {
        return \SmartyNative\trim_whitespace($code);
    }
}
