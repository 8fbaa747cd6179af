<?php

/** Lets PHP code read and make captures. */
class Smarty_Internal_Runtime_Capture
{
    use \SmartyNative\Common\CaptureMembers;
    use SmartyNative\RefusesMembers;

    // From the trait: $open to close()

    /** @return never */
    public function error(Smarty_Internal_Template $_template)
    {
        throw new SmartyException("Not matching {capture}{/capture} in '$_template->template_resource'");
    }
}
