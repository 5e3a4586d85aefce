<abi-corpus version='2.1'>
  <elf-function-symbols>
    <elf-symbol name='fieldframe_dtm_entry' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <elf-variable-symbols>
    <elf-symbol name='probe_dtm_address_server' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_addressing' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_bytes' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_channel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_connections' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_cyclic_io' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_description' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_diagnostics' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_functions' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_host' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_instance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_library' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_message' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_parameters' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_parent_channel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_parent_cyclic_io' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_request' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_result' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_dtm_trace' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_entry' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='probe.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='type-id-1'/>
    <class-decl name='dtm_address_server' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='interfaces' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='probe' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='listen' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='answer' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_addressing' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='read' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='plan' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_bytes' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='data' type-id='type-id-7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='type-id-8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_channel' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='connect' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='transact' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='disconnect' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='identify' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='scan' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_connections' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-11'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='offer' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_cyclic_io' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-12'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='open' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='receive' type-id='type-id-10' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='close' type-id='type-id-10' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_description' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-13'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='describe' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='simulate' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='fetch' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_diagnostics' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-14'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='diagnose' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_functions' size-in-bits='192' is-struct='yes' visibility='default' id='type-id-15'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='list' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='run' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_host' size-in-bits='512' is-struct='yes' visibility='default' id='type-id-16'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='frame_data' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='complete' type-id='type-id-18' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='report' type-id='type-id-19' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='wake' type-id='type-id-20' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='abort' type-id='type-id-21' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='log' type-id='type-id-22' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='get_interface' type-id='type-id-23' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_instance' size-in-bits='704' is-struct='yes' visibility='default' id='type-id-24'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dtm_data' type-id='type-id-17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='configure' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='set_communication' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='go_online' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='go_offline' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='release_communication' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='cancel' type-id='type-id-25' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='resume' type-id='type-id-26' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='get_interface' type-id='type-id-27' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='release' type-id='type-id-28' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_library' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-29'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='abi_version' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='manifest' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='create' type-id='type-id-31' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_message' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-32'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='document' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='data' type-id='type-id-33' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_parameters' size-in-bits='320' is-struct='yes' visibility='default' id='type-id-34'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='list' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='read' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='write' type-id='type-id-4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='store' type-id='type-id-4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_parent_channel' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-35'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='connect' type-id='type-id-36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='transact' type-id='type-id-36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='disconnect' type-id='type-id-36' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_parent_cyclic_io' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-37'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='open' type-id='type-id-36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='receive' type-id='type-id-36' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='close' type-id='type-id-36' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_request' size-in-bits='704' is-struct='yes' visibility='default' id='type-id-38'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='flags' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='address' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='route' type-id='type-id-33' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='message' type-id='type-id-33' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='connection' type-id='type-id-39' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='wait_ms' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='document' type-id='type-id-30' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_result' size-in-bits='448' is-struct='yes' visibility='default' id='type-id-40'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='status' type-id='type-id-41' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='reason' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='document' type-id='type-id-30' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='data' type-id='type-id-33' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_text' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-42'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='data' type-id='type-id-43' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='size' type-id='type-id-8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='dtm_trace' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-44'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='type-id-3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='packet' type-id='type-id-45' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__uint16_t' type-id='type-id-46' id='type-id-47'/>
    <typedef-decl name='__uint32_t' type-id='type-id-48' id='type-id-49'/>
    <typedef-decl name='__uint64_t' type-id='type-id-50' id='type-id-51'/>
    <typedef-decl name='__uint8_t' type-id='type-id-52' id='type-id-53'/>
    <typedef-decl name='dtm_bytes' type-id='type-id-6' id='type-id-33'/>
    <typedef-decl name='dtm_call_id' type-id='type-id-39' id='type-id-54'/>
    <typedef-decl name='dtm_channel_operation' type-id='type-id-55' id='type-id-10'/>
    <typedef-decl name='dtm_entry' type-id='type-id-56' id='type-id-57'/>
    <typedef-decl name='dtm_host' type-id='type-id-16' id='type-id-58'/>
    <typedef-decl name='dtm_instance' type-id='type-id-24' id='type-id-59'/>
    <typedef-decl name='dtm_library' type-id='type-id-29' id='type-id-60'/>
    <typedef-decl name='dtm_message' type-id='type-id-32' id='type-id-61'/>
    <typedef-decl name='dtm_operation' type-id='type-id-62' id='type-id-4'/>
    <typedef-decl name='dtm_parent_operation' type-id='type-id-63' id='type-id-36'/>
    <typedef-decl name='dtm_request' type-id='type-id-38' id='type-id-64'/>
    <typedef-decl name='dtm_result' type-id='type-id-40' id='type-id-65'/>
    <typedef-decl name='dtm_status' type-id='type-id-3' id='type-id-41'/>
    <typedef-decl name='dtm_text' type-id='type-id-42' id='type-id-30'/>
    <typedef-decl name='dtm_wait_id' type-id='type-id-39' id='type-id-66'/>
    <typedef-decl name='size_t' type-id='type-id-50' id='type-id-8'/>
    <typedef-decl name='uint16_t' type-id='type-id-47' id='type-id-67'/>
    <typedef-decl name='uint32_t' type-id='type-id-49' id='type-id-3'/>
    <typedef-decl name='uint64_t' type-id='type-id-51' id='type-id-39'/>
    <typedef-decl name='uint8_t' type-id='type-id-53' id='type-id-68'/>
    <type-decl name='unsigned char' size-in-bits='8' id='type-id-52'/>
    <type-decl name='unsigned int' size-in-bits='32' id='type-id-48'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='type-id-50'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='type-id-46'/>
    <qualified-type-def type-id='type-id-1' const='yes' id='type-id-69'/>
    <pointer-type-def type-id='type-id-69' size-in-bits='64' id='type-id-43'/>
    <qualified-type-def type-id='type-id-58' const='yes' id='type-id-70'/>
    <pointer-type-def type-id='type-id-70' size-in-bits='64' id='type-id-71'/>
    <qualified-type-def type-id='type-id-60' const='yes' id='type-id-72'/>
    <pointer-type-def type-id='type-id-72' size-in-bits='64' id='type-id-73'/>
    <pointer-type-def type-id='type-id-74' size-in-bits='64' id='type-id-56'/>
    <qualified-type-def type-id='type-id-61' const='yes' id='type-id-75'/>
    <pointer-type-def type-id='type-id-75' size-in-bits='64' id='type-id-76'/>
    <qualified-type-def type-id='type-id-64' const='yes' id='type-id-77'/>
    <pointer-type-def type-id='type-id-77' size-in-bits='64' id='type-id-78'/>
    <qualified-type-def type-id='type-id-65' const='yes' id='type-id-79'/>
    <pointer-type-def type-id='type-id-79' size-in-bits='64' id='type-id-80'/>
    <qualified-type-def type-id='type-id-68' const='yes' id='type-id-81'/>
    <pointer-type-def type-id='type-id-81' size-in-bits='64' id='type-id-7'/>
    <pointer-type-def type-id='type-id-2' size-in-bits='64' id='type-id-82'/>
    <pointer-type-def type-id='type-id-5' size-in-bits='64' id='type-id-83'/>
    <pointer-type-def type-id='type-id-6' size-in-bits='64' id='type-id-84'/>
    <pointer-type-def type-id='type-id-9' size-in-bits='64' id='type-id-85'/>
    <pointer-type-def type-id='type-id-11' size-in-bits='64' id='type-id-86'/>
    <pointer-type-def type-id='type-id-12' size-in-bits='64' id='type-id-87'/>
    <pointer-type-def type-id='type-id-13' size-in-bits='64' id='type-id-88'/>
    <pointer-type-def type-id='type-id-14' size-in-bits='64' id='type-id-89'/>
    <pointer-type-def type-id='type-id-15' size-in-bits='64' id='type-id-90'/>
    <pointer-type-def type-id='type-id-16' size-in-bits='64' id='type-id-91'/>
    <pointer-type-def type-id='type-id-24' size-in-bits='64' id='type-id-92'/>
    <pointer-type-def type-id='type-id-59' size-in-bits='64' id='type-id-93'/>
    <pointer-type-def type-id='type-id-94' size-in-bits='64' id='type-id-31'/>
    <pointer-type-def type-id='type-id-29' size-in-bits='64' id='type-id-95'/>
    <pointer-type-def type-id='type-id-32' size-in-bits='64' id='type-id-96'/>
    <pointer-type-def type-id='type-id-34' size-in-bits='64' id='type-id-97'/>
    <pointer-type-def type-id='type-id-35' size-in-bits='64' id='type-id-98'/>
    <pointer-type-def type-id='type-id-37' size-in-bits='64' id='type-id-99'/>
    <pointer-type-def type-id='type-id-38' size-in-bits='64' id='type-id-100'/>
    <pointer-type-def type-id='type-id-40' size-in-bits='64' id='type-id-101'/>
    <pointer-type-def type-id='type-id-42' size-in-bits='64' id='type-id-102'/>
    <pointer-type-def type-id='type-id-44' size-in-bits='64' id='type-id-103'/>
    <pointer-type-def type-id='type-id-104' size-in-bits='64' id='type-id-19'/>
    <pointer-type-def type-id='type-id-105' size-in-bits='64' id='type-id-18'/>
    <pointer-type-def type-id='type-id-106' size-in-bits='64' id='type-id-21'/>
    <pointer-type-def type-id='type-id-107' size-in-bits='64' id='type-id-63'/>
    <pointer-type-def type-id='type-id-108' size-in-bits='64' id='type-id-20'/>
    <pointer-type-def type-id='type-id-109' size-in-bits='64' id='type-id-45'/>
    <pointer-type-def type-id='type-id-110' size-in-bits='64' id='type-id-22'/>
    <pointer-type-def type-id='type-id-111' size-in-bits='64' id='type-id-28'/>
    <pointer-type-def type-id='type-id-112' size-in-bits='64' id='type-id-25'/>
    <pointer-type-def type-id='type-id-113' size-in-bits='64' id='type-id-62'/>
    <pointer-type-def type-id='type-id-114' size-in-bits='64' id='type-id-55'/>
    <pointer-type-def type-id='type-id-115' size-in-bits='64' id='type-id-26'/>
    <pointer-type-def type-id='type-id-116' size-in-bits='64' id='type-id-17'/>
    <pointer-type-def type-id='type-id-117' size-in-bits='64' id='type-id-23'/>
    <pointer-type-def type-id='type-id-118' size-in-bits='64' id='type-id-27'/>
    <type-decl name='void' id='type-id-116'/>
    <var-decl name='probe_dtm_text' type-id='type-id-102' mangled-name='probe_dtm_text' visibility='default' elf-symbol-id='probe_dtm_text'/>
    <var-decl name='probe_dtm_bytes' type-id='type-id-84' mangled-name='probe_dtm_bytes' visibility='default' elf-symbol-id='probe_dtm_bytes'/>
    <var-decl name='probe_dtm_message' type-id='type-id-96' mangled-name='probe_dtm_message' visibility='default' elf-symbol-id='probe_dtm_message'/>
    <var-decl name='probe_dtm_result' type-id='type-id-101' mangled-name='probe_dtm_result' visibility='default' elf-symbol-id='probe_dtm_result'/>
    <var-decl name='probe_dtm_host' type-id='type-id-91' mangled-name='probe_dtm_host' visibility='default' elf-symbol-id='probe_dtm_host'/>
    <var-decl name='probe_dtm_instance' type-id='type-id-92' mangled-name='probe_dtm_instance' visibility='default' elf-symbol-id='probe_dtm_instance'/>
    <var-decl name='probe_dtm_library' type-id='type-id-95' mangled-name='probe_dtm_library' visibility='default' elf-symbol-id='probe_dtm_library'/>
    <var-decl name='probe_dtm_addressing' type-id='type-id-83' mangled-name='probe_dtm_addressing' visibility='default' elf-symbol-id='probe_dtm_addressing'/>
    <var-decl name='probe_dtm_address_server' type-id='type-id-82' mangled-name='probe_dtm_address_server' visibility='default' elf-symbol-id='probe_dtm_address_server'/>
    <var-decl name='probe_dtm_request' type-id='type-id-100' mangled-name='probe_dtm_request' visibility='default' elf-symbol-id='probe_dtm_request'/>
    <var-decl name='probe_dtm_channel' type-id='type-id-85' mangled-name='probe_dtm_channel' visibility='default' elf-symbol-id='probe_dtm_channel'/>
    <var-decl name='probe_dtm_parent_channel' type-id='type-id-98' mangled-name='probe_dtm_parent_channel' visibility='default' elf-symbol-id='probe_dtm_parent_channel'/>
    <var-decl name='probe_dtm_connections' type-id='type-id-86' mangled-name='probe_dtm_connections' visibility='default' elf-symbol-id='probe_dtm_connections'/>
    <var-decl name='probe_dtm_cyclic_io' type-id='type-id-87' mangled-name='probe_dtm_cyclic_io' visibility='default' elf-symbol-id='probe_dtm_cyclic_io'/>
    <var-decl name='probe_dtm_parent_cyclic_io' type-id='type-id-99' mangled-name='probe_dtm_parent_cyclic_io' visibility='default' elf-symbol-id='probe_dtm_parent_cyclic_io'/>
    <var-decl name='probe_dtm_description' type-id='type-id-88' mangled-name='probe_dtm_description' visibility='default' elf-symbol-id='probe_dtm_description'/>
    <var-decl name='probe_dtm_diagnostics' type-id='type-id-89' mangled-name='probe_dtm_diagnostics' visibility='default' elf-symbol-id='probe_dtm_diagnostics'/>
    <var-decl name='probe_dtm_functions' type-id='type-id-90' mangled-name='probe_dtm_functions' visibility='default' elf-symbol-id='probe_dtm_functions'/>
    <var-decl name='probe_dtm_parameters' type-id='type-id-97' mangled-name='probe_dtm_parameters' visibility='default' elf-symbol-id='probe_dtm_parameters'/>
    <var-decl name='probe_dtm_trace' type-id='type-id-103' mangled-name='probe_dtm_trace' visibility='default' elf-symbol-id='probe_dtm_trace'/>
    <var-decl name='probe_entry' type-id='type-id-57' mangled-name='probe_entry' visibility='default' elf-symbol-id='probe_entry'/>
    <function-decl name='fieldframe_dtm_entry' mangled-name='fieldframe_dtm_entry' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='fieldframe_dtm_entry'>
      <parameter type-id='type-id-3' name='version'/>
      <return type-id='type-id-73'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-74'>
      <parameter type-id='type-id-3'/>
      <return type-id='type-id-73'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-94'>
      <parameter type-id='type-id-30'/>
      <parameter type-id='type-id-71'/>
      <return type-id='type-id-93'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-106'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-66'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-109'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-67'/>
      <parameter type-id='type-id-33'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-110'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-3'/>
      <parameter type-id='type-id-30'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-104'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-54'/>
      <parameter type-id='type-id-76'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-107'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-66'/>
      <parameter type-id='type-id-78'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-105'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-54'/>
      <parameter type-id='type-id-80'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-108'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-66'/>
      <parameter type-id='type-id-3'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-111'>
      <parameter type-id='type-id-93'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-112'>
      <parameter type-id='type-id-93'/>
      <parameter type-id='type-id-54'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-113'>
      <parameter type-id='type-id-93'/>
      <parameter type-id='type-id-54'/>
      <parameter type-id='type-id-76'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-114'>
      <parameter type-id='type-id-93'/>
      <parameter type-id='type-id-54'/>
      <parameter type-id='type-id-78'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-115'>
      <parameter type-id='type-id-93'/>
      <parameter type-id='type-id-66'/>
      <parameter type-id='type-id-80'/>
      <return type-id='type-id-116'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-117'>
      <parameter type-id='type-id-71'/>
      <parameter type-id='type-id-30'/>
      <return type-id='type-id-17'/>
    </function-type>
    <function-type size-in-bits='64' id='type-id-118'>
      <parameter type-id='type-id-93'/>
      <parameter type-id='type-id-30'/>
      <return type-id='type-id-17'/>
    </function-type>
  </abi-instr>
</abi-corpus>
