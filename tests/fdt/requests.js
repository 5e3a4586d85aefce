// Communication documents for the example drive, on the channel of its DeviceNet.

const documentOf = (content) =>
  `<FDT xmlns="x-schema:FDTCIPCommunicationSchema.xml" xmlns:fdt="x-schema:FDTDataTypesSchema.xml"
    xmlns:cip="x-schema:DTMCIPDataTypeSchema.xml">${content}</FDT>`;

const requestOf = (service, data) =>
  documentOf(`<DataExchangeRequest communicationReference="00000000-0000-0000-0000-000000000001"
    cip:serviceCode="${service}"><cip:CIPObjectAddress><cip:CIPObjectId classId="15" instanceId="3" attributeId="1"/>
    </cip:CIPObjectAddress><fdt:CommunicationData byteArray="${data}"/></DataExchangeRequest>`);

export const connectTo = (node) =>
  documentOf(`<ConnectRequest><cip:CIPPath><cip:CIPNodeID><cip:ShortIdentifier shortIdentifier="${node}"/>
    </cip:CIPNodeID></cip:CIPPath></ConnectRequest>`);
export const accelTime = requestOf(14, '');
export const setAccelTime = requestOf(16, 'F401');
